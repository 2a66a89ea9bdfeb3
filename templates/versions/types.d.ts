/** What `src/render/versions.rs` puts before the script. Versions are named by their place in `versions`. */
declare const SITE: {
  /** The top of the site, whose folder is empty, and then the others from the newest. */
  versions: { folder: string; title: string; aliases: string[]; hasFolderUrls: boolean }[];
  newest: number;
  /** For each page, the files that it has been written to and the versions that have it there. */
  pages: [file: string, versions: number[]][][];
};
