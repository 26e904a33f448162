// A task's result, the agent's stop and the notification that wakes it can come in any order, and more than once.
import type { Action, BackgroundTask, PromptAction, SubagentNews, TaskChange } from '../action.ts';
import type { Envelope } from '../agent.ts';
import { findTask, type Task, type Turn } from './turn.ts';

const TURN_KINDS: Action['kind'][] = ['prompt', 'stop', 'agent-launched', 'agent-finished', 'restart'];
const MAX_TASKS = 200;
const MAX_EARLY_REPLY = 20_000;

function taskFor(turn: Turn, run: string): Task {
  const known = turn.tasks.find((task) => task.run === run);
  if (known) return known;
  const task: Task = { run, isRunning: true, isHeard: false, turn: turn.id };
  turn.tasks = [...turn.tasks.slice(1 - MAX_TASKS), task];
  return task;
}

/** The id is a time, so that one which is lost with its file does not come round again. */
function beginNext(turn: Turn): void {
  turn.id = Math.max(Date.now(), turn.id + 1);
  turn.phase = 'working';
  turn.promptId = turn.wasInterrupted = undefined;
  for (const task of turn.tasks) {
    task.earlyReply = undefined;
    task.isHeard ||= !task.isRunning;
  }
}

function hearPerson(turn: Turn, promptId: string | undefined): void {
  if (promptId !== undefined && promptId === turn.promptId && !turn.wasInterrupted) return;
  // With no stop before it, the prompt follows an interrupt, which ends the turn for its subagents too.
  for (const task of turn.phase === 'working' ? turn.tasks : []) {
    if (task.turn === turn.id) Object.assign(task, { turn: undefined, isRunning: false });
  }
  beginNext(turn);
  turn.promptId = promptId;
  turn.prompts++;
  turn.isWoken = false;
}

function hearNotification(turn: Turn, { runs }: PromptAction, promptId: string | undefined): void {
  if (turn.phase === 'working' && turn.promptId !== undefined && promptId !== turn.promptId) turn.wasInterrupted = true;
  turn.promptId = promptId;
  const told = turn.tasks.filter((task) => !task.isHeard && (runs ? runs.includes(task.run) : !task.isRunning));
  for (const task of told) Object.assign(task, { isRunning: false, isHeard: true });
  if (told.length > 0 || turn.phase === 'waiting') turn.phase = 'working';
  turn.isWoken = true;
}

function stop(turn: Turn, listed: BackgroundTask[] | undefined): void {
  const hasStandby = listed?.some(({ isStandby }) => isStandby) ?? false;
  if (listed) {
    const atWork = listed.filter(({ isStandby }) => !isStandby);
    for (const task of turn.tasks) {
      const mayBeStandby = hasStandby && task.name !== undefined;
      task.isRunning = atWork.some(({ run }) => run === task.run) || (mayBeStandby && task.isRunning);
    }
    for (const { run, agent } of atWork) taskFor(turn, run).agent ??= agent;
  }
  // A subagent on standby wakes the agent with no notification, so only the person's next prompt ends such a turn.
  if (hasStandby || turn.tasks.some((task) => task.isRunning && (listed || task.agent))) turn.phase = 'waiting';
  else if (turn.tasks.some((task) => !task.isHeard)) turn.phase = 'resting';
  else beginNext(turn);
}

function changeTask(turn: Turn, { kind, run }: TaskChange): void {
  const task = findTask(turn, run) ?? taskFor(turn, run);
  if (kind === 'stopped') Object.assign(task, { isRunning: false, isHeard: true });
  if (kind === 'messaged') Object.assign(task, { isRunning: true, isHeard: false, turn: turn.id });
}

function hearOfSubagent(turn: Turn, news: SubagentNews): void {
  const task = taskFor(turn, news.run);
  const isFromLaunch = news.prompt !== undefined;
  if (isFromLaunch) Object.assign(task, { agent: news.agent, name: news.name });
  // A launch shows that the agent is at work.
  if (isFromLaunch && turn.phase === 'resting') turn.phase = 'working';
  if (news.kind === 'agent-launched') return;
  const earlyReply = task.agent === undefined ? news.reply.slice(-MAX_EARLY_REPLY) : undefined;
  Object.assign(task, { isRunning: false, isHeard: isFromLaunch, earlyReply });
}

/** Whether the action can change the turn. Most tool calls cannot, and need not read it. */
export function bearsOnTurn(action: Action): boolean {
  return action.kind === 'tool' ? action.task !== undefined : TURN_KINDS.includes(action.kind);
}

export function advanceTurn(turn: Turn, action: Action, { promptId, caller }: Envelope): void {
  if (!caller && action.kind !== 'prompt') turn.promptId = promptId ?? turn.promptId;
  switch (action.kind) {
    case 'prompt':
      // Some agents give a subagent a prompt and a stop of its own.
      if (caller) return;
      return action.isFromPerson ? hearPerson(turn, promptId) : hearNotification(turn, action, promptId);
    case 'stop':
      return caller ? undefined : stop(turn, action.waitingFor);
    case 'agent-launched':
    case 'agent-finished':
      return hearOfSubagent(turn, action);
    case 'tool':
      return action.task && changeTask(turn, action.task);
    case 'restart':
      for (const task of turn.tasks) Object.assign(task, { isRunning: false, isHeard: true });
  }
}
