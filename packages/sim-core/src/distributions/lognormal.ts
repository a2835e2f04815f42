import type { Distribution } from "../random/distribution.ts";
import { defineDistribution } from "../random/family.ts";
import { finite, type MeanAndCv, meanAndCv, named, positive } from "../random/parameters.ts";
import { standardNormal } from "../random/ziggurat.ts";
import { normalCdf, normalQuantile } from "../statistics/normal.ts";

function fromMoments({ mean, cv }: MeanAndCv): { logMean: number; logSd: number } {
  const logVariance = Math.log1p(cv * cv);
  return { logMean: Math.log(mean) - logVariance / 2, logSd: Math.sqrt(logVariance) };
}

/** The distribution whose natural logarithm is normal, with mean `logMean` and standard deviation `logSd`. */
export function lognormal(
  parameters: { readonly logMean: number; readonly logSd: number } | MeanAndCv,
): Distribution {
  return defineDistribution("lognormal", () => {
    const given = named("lognormal", parameters, ["logMean", "logSd"], ["mean", "cv"]);
    const { logMean, logSd } =
      "mean" in given
        ? fromMoments(meanAndCv(given, 1e-4, 1000))
        : { logMean: finite(".logMean", given.logMean), logSd: positive(".logSd", given.logSd) };
    const mean = (given.mean as number | undefined) ?? Math.exp(logMean + (logSd * logSd) / 2);
    return {
      parameters: { logMean, logSd },
      continuous: true,
      mean,
      variance: mean * mean * Math.expm1(logSd * logSd),
      cdf: (x) => (x <= 0 ? 0 : normalCdf((Math.log(x) - logMean) / logSd)),
      survival: (x) => (x <= 0 ? 1 : normalCdf((logMean - Math.log(x)) / logSd)),
      quantile: (p) => Math.exp(logMean + logSd * normalQuantile(p)),
      fill(random, block, count): void {
        for (let i = 0; i < count; i++) block[i] = Math.exp(logMean + logSd * standardNormal(random));
      },
    };
  });
}
