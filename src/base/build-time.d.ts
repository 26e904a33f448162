/** Set by scripts/build.js. */
declare const HOOKCTL_VERSION: string;
/** Chunks go by number. This has each one's pack, and the numbers of the two entries. */
declare const LAYOUT: { packOf: string[]; hook: number; cli: number };

declare module '*?raw' {
  const text: string;
  export default text;
}
