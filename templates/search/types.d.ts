// The types of search.js.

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

/** A word of the query. It has several terms only in a script without spaces. */
export interface Word {
  text: string;
  terms: string[];
}

export interface Directory {
  starts: string;
  hashes: string;
}

export interface Index {
  pages: number;
  words: Directory;
  texts: Directory;
}

/** By page, then by passage. Passage 0 is the title. */
export type Scores = Map<number, Map<number, number>>;

export interface Hit {
  page: number;
  passage: number;
  score: number;
  /** The words that the index has at this very place. */
  words: Word[];
}

export interface Match {
  word: Word;
  /** The number of the text's word that holds it. */
  place: number;
  from: number;
  to: number;
}

export type Excerpt = { text: string; mark: boolean }[];

export interface Result {
  url: string;
  title: string;
  section: string;
  excerpt: Excerpt;
}

export type Step = (page: number, passage: number, kind: number, amount: number) => void;

/** Successive passages of one page, as a text shard holds them. */
export type Piece = [page: number, first: number, url: string, title: string, passages: string[][]];
