/** Where hookctl's files live, relative to the project root. */
export const CONFIG_FILE = '.claude/hookctl.json';
export const LOCAL_CONFIG_FILE = '.claude/hookctl.local.json';
export const RUNTIME_FOLDER = '.claude/hookctl';
export const DOOR_FILE = `${RUNTIME_FOLDER}/door`;
export const DOOR_TABLE_FILE = `${RUNTIME_FOLDER}/door.table`;
export const ENTRY_FILE = `${RUNTIME_FOLDER}/hookctl.cjs`;
export const SKILL_FILE = '.claude/skills/hooks-builder/SKILL.md';
/** The reviewers that `init` writes. Each agent has its own place for their files. */
export const OWN_REVIEWERS = ['voice-and-tone-lead', 'review-test'];
