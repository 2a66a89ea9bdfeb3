// The types of the search engine.

/** A folded character, and where it came from in the text. */
export interface Letter {
  text: string;
  kind: string;
  from: number;
  to: number;
  /** Whether an underscore precedes it. */
  joined: boolean;
}

export interface Token {
  term: string;
  letters: Letter[];
  /** Whether it starts inside an identifier. */
  tail: boolean;
}

export interface Directory {
  starts: string;
  hashes: string;
}

export interface Index {
  /** A symbol for each page. */
  sizes: string;
  /** The lexicon, the word shards and the text shards, by the letter that their files start with. */
  l: Directory;
  w: Directory;
  t: Directory;
}

export type Step = (page: number, passage: number, kind: number, amount: number) => void;

/** Successive passages of one page, as a text shard holds them. */
export type Piece = [page: number, first: number, url: string, title: string, passages: string[][]];

/** A term of the site, as the lexicon has it. */
export interface Entry {
  key: string;
  term: string;
  /** The word shard that has its places. */
  shard: number;
  /** The length of its start that its stem has too. */
  root: number;
  /** The binary logarithm of the number of its pages. */
  popularity: number;
}

export interface Guess {
  entry: Entry;
  cost: number;
  isCorrection: boolean;
}

/** How a term stands for a word of the query. */
export interface Form {
  /** From 0 to 1, which is the very word. */
  fit: number;
  isCompletion?: boolean;
  isCorrection?: boolean;
}

export interface Choice extends Form {
  entry: Entry;
  /** Whether the terms with the same stem count too. */
  hasFamily?: boolean;
}

/** A word in a title, file name, folder name or heading. */
export interface Label {
  fit: number;
  /** The label's number of words, or 0 if the word is only a part of an identifier. */
  length: number;
}

/** Where a word is in one page. */
export interface Presence {
  fit: number;
  /** Whether the page has only corrections of it. */
  isCorrection: boolean;
  /** The title, the file's name and the folder's name. */
  names: (Label | undefined)[];
  passages: Map<number, { count: number; fit: number; heading?: Label }>;
}

export interface Word {
  text: string;
  letters: Letter[];
  /** What it adds to a label's length: 1, or in a script without spaces its characters. */
  length: number;
  isQuoted: boolean;
  /** By term. */
  forms: Map<string, Form>;
  pages: Map<number, Presence>;
}

export interface Query {
  text: string;
  /** Without repeats. */
  words: Word[];
  phrases: Letter[][][];
  /** As a label's. */
  length: number;
}

export interface Place {
  page: number;
  /** 0 is the page as a whole. */
  passage: number;
  score: number;
  /** What its text must prove to have. */
  phrases: Letter[][][];
  /** Whether the passage itself has every word. */
  isComplete: boolean;
}

/** A page that matches, as far as the index can tell. */
export interface Candidate {
  /** A lower tier comes first, whatever the score. */
  tier: number;
  score: number;
  missing: Word | undefined;
  corrected: Word[];
  /** The best first. */
  places: Place[];
}

export interface Match {
  word: Word;
  term: string;
  /** The number of the text's word that holds it. */
  position: number;
  from: number;
  to: number;
}

export type Excerpt = { text: string; mark: boolean }[];

export interface Result {
  url: string;
  title: string;
  section: string;
  excerpt: Excerpt;
  /** The word of the query that the page lacks. */
  missing?: string;
}

/** What a place's text told. */
export interface Shown {
  result: Result;
  /** The share of the query's neighbouring words that are neighbours in the title, the heading and the text. */
  adjacency: number[];
  /** The matches, as the page wrote them. */
  spellings: (Match & { text: string })[];
}

export interface Answer {
  results: Result[];
  /** Whether a result has the query's words as they were typed. */
  isExact: boolean;
  /** The query as it was corrected, or "". */
  correction: string;
  hasMore: boolean;
}
