/** The reviews in a project's log, oldest first. */
export async function loggedReviews(repo) {
  return JSON.parse((await repo.hookctl(['log', '--kind', 'reviewed', '--json'])).stdout);
}
