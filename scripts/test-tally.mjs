/** A Vitest reporter that ends the output with the plain line `N passed, N failed`. */
export default class Tally {
  onTestRunEnd(modules, unhandledErrors) {
    let passed = 0;
    let failed = unhandledErrors.length;
    for (const module of modules) {
      const failures = [...module.children.allTests("failed")].length;
      passed += [...module.children.allTests("passed")].length;
      // A file that did not load, or whose hook threw, has failed without a failed test.
      failed += failures === 0 && module.state() === "failed" ? 1 : failures;
    }
    console.log(`${passed} passed, ${failed} failed`);
  }
}
