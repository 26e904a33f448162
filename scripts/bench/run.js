// npm run bench [-- everyday | mix | large | growth]. ROUNDS=9 gives a quick, rough result.
import { availableParallelism, cpus } from 'node:os';
import { emptyScript, everydayCases, growthCases, largeRepoCases, mixCases } from './cases.js';
import { measure } from './measure.js';

function meanOfMix([empty, ...calls]) {
  const mean = calls.reduce((sum, time) => sum + time, 0) / calls.length;
  return `The mean is ${(mean / empty).toFixed(2)} x the empty script (must reach 1.2, aim 0.7).`;
}

function promptBesideGit([empty, prompt, status]) {
  return `The prompt costs Node's start plus ${((prompt - empty) / status).toFixed(2)} x git status (must reach 2, aim 1).`;
}

const SUITES = {
  everyday: { cases: everydayCases, rounds: 101 },
  mix: { cases: mixCases, rounds: 15, sumUp: meanOfMix },
  large: { cases: largeRepoCases, rounds: 31, sumUp: promptBesideGit },
  growth: { cases: growthCases, rounds: 5 },
};

function report(results) {
  const [empty] = results;
  const ratio = (value, base) => (value ? (value / base).toFixed(2) : '');
  const rows = results.map(({ name, milliseconds, kilobytes, must, aim }) => [
    name,
    milliseconds.toFixed(1),
    ratio(milliseconds, empty.milliseconds),
    ratio(kilobytes, empty.kilobytes),
    [must, aim && `(aim ${aim})`].filter(Boolean).join(' '),
  ]);
  for (const [name, ...cells] of [['', 'median ms', 'x time', 'x memory', 'must reach'], ...rows]) {
    console.log(name.padEnd(40) + cells.map((cell) => cell.padStart(15)).join(''));
  }
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
if (!chosen.every((name) => name in SUITES)) throw new Error(`The suites are ${Object.keys(SUITES).join(', ')}.`);
console.log(`Node ${process.version}, ${process.platform}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of chosen) {
  const { cases, sumUp } = SUITES[name];
  const rounds = Number(process.env.ROUNDS ?? SUITES[name].rounds);
  console.log(`\n${name}: ${rounds} interleaved rounds`);
  const results = measure([emptyScript(), ...cases()], rounds);
  report(results);
  if (sumUp) console.log(sumUp(results.map(({ milliseconds }) => milliseconds)));
}
