/** Set by scripts/build.js. */
declare const HOOKCTL_VERSION: string;

declare module '*?raw' {
  const text: string;
  export default text;
}
