const TEST_NAMES = [
  /\.(?:bats|feature)$/,
  /(?:\.spec|[._]test)\.(?:[cm]?[jt]s|[jt]sx|py)$/,
  /(?:^|\/)test\.(?:[cm]?[jt]s|[jt]sx)$|\.test-d\.(?:[cm]?ts|tsx)$/,
  /(?:^|\/)(?:test_[^/]*|tests)\.py$/,
  /_test\.(?:go|rb)$|_spec\.rb$/,
];

/** Whether a path, with forward slashes, is named as one of the project's own tests. */
export function hasTestName(path: string): boolean {
  return TEST_NAMES.some((name) => name.test(path)) && !/(?:^|\/)node_modules\//.test(path);
}
