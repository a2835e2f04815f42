declare module "jstat" {
  /** The part of jStat that Hedgeline uses. */
  const jStat: {
    normal: { inv(p: number, mean: number, sd: number): number };
    studentt: { inv(p: number, df: number): number };
    gamma: { inv(p: number, shape: number, scale: number): number };
    chisquare: { inv(p: number, df: number): number };
    /** The regularised incomplete beta function. */
    ibeta(x: number, a: number, b: number): number;
  };
  export default jStat;
}
