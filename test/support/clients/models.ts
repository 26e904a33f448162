// The three wire formats in which the clients talk to a model.
import { sendEvents } from './run-client.ts';

/** A prompt for a subagent starts with this, which tells its requests from the main agent's. */
export const FOR_SUBAGENT = '[for a subagent]';

const after = (items, isCall) => JSON.stringify(items.slice(items.findLastIndex(isCall) + 1));
const isFreeForm = ({ input }) => typeof input === 'string';

export const chatCompletions = {
  path: /\/chat\/completions$/,
  speakerOf({ messages, tools }) {
    if (JSON.stringify(messages.filter(({ role }) => role === 'user')).includes(FOR_SUBAGENT)) return 'subagent';
    return tools?.length ? 'main' : 'other';
  },
  toldSince: (id, { messages }) => after(messages, (message) => message.tool_calls?.[0].id === id),
  send(response, step, { model, stream }) {
    const call = isFreeForm(step)
      ? { type: 'custom', custom: { name: step.tool, input: step.input } }
      : { type: 'function', function: { name: step.tool, arguments: JSON.stringify(step.input) } };
    const calls = step.tool && [{ index: 0, id: step.id, ...call }];
    const message = { role: 'assistant', content: step.say ?? null, tool_calls: calls };
    const choice = { index: 0, finish_reason: calls ? 'tool_calls' : 'stop', [stream ? 'delta' : 'message']: message };
    const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };
    const object = stream ? 'chat.completion.chunk' : 'chat.completion';
    const answer = { id: crypto.randomUUID(), object, created: 0, model, usage, choices: [choice] };
    if (stream) sendEvents(response, [answer, '[DONE]']);
    else response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  },
};

function responseItem(step) {
  if (!step.tool) return { type: 'message', role: 'assistant', content: [{ type: 'output_text', text: step.say }] };
  const call = { call_id: step.id, name: step.tool, namespace: step.namespace };
  if (isFreeForm(step)) return { type: 'custom_tool_call', ...call, input: step.input };
  return { type: 'function_call', ...call, arguments: JSON.stringify(step.input) };
}

export const responses = {
  path: /\/responses$/,
  speakerOf: (_, { headers }) => (headers['x-openai-subagent'] ? 'subagent' : 'main'),
  toldSince: (id, { input }) => after(input, (item) => item.call_id === id && !item.type.endsWith('_output')),
  send(response, step) {
    const id = crypto.randomUUID();
    sendEvents(response, [
      { type: 'response.created', response: { id } },
      { type: 'response.output_item.done', output_index: 0, item: responseItem(step) },
      { type: 'response.completed', response: { id, usage: { input_tokens: 1, output_tokens: 1, total_tokens: 2 } } },
    ]);
  },
};

const toolsIn = ({ tools = [] }) => tools.flatMap((tool) => tool.functionDeclarations ?? []);
/** Only a subagent has this tool, and it replies by calling it. */
const finishIn = (body) => toolsIn(body).find(({ name }) => name === 'complete_task');

export const generateContent = {
  path: /:(streamG|g)enerateContent/,
  speakerOf: (body) => (finishIn(body) ? 'subagent' : toolsIn(body).length > 0 ? 'main' : 'other'),
  toldSince: (id, { contents }) =>
    after(contents, ({ parts }) => parts.some((part) => part.functionCall?.id?.endsWith(id))),
  send(response, step, body, { url }) {
    const finish = finishIn(body);
    const call = finish
      ? { name: finish.name, args: { [finish.parametersJsonSchema.required[0]]: step.say } }
      : step.tool && { id: step.id, name: step.tool, args: step.input };
    const content = { role: 'model', parts: [call ? { functionCall: call } : { text: step.say }] };
    const answer = { candidates: [{ index: 0, content, finishReason: 'STOP' }], usageMetadata: { totalTokenCount: 2 } };
    if (url.includes(':stream')) sendEvents(response, [answer]);
    else response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  },
};
