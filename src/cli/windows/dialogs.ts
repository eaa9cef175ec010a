// Node has no windows of its own, so a small program beside it shows them (scripts/windows/dialog.nsi).
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROGRAM } from './places.ts';

const [YES, NO] = [6, 7];
/** The program's strings end at 1,024 characters. */
const MAX_LENGTH = 1000;

async function show(kind: string, words: string, answerFile = ''): Promise<number> {
  const env = {
    ...process.env,
    KENSHIN_TEXT: words.slice(0, MAX_LENGTH),
    KENSHIN_ANSWER: answerFile,
  };
  // A browser that it starts would keep its working folder from being removed.
  const dialog = spawn(join(PROGRAM, 'dialog.exe'), [kind], {
    env,
    cwd: tmpdir(),
    stdio: 'ignore',
  });
  const [answer] = (await once(dialog, 'exit')) as [number];
  return answer;
}

export async function inform(words: string): Promise<void> {
  await show('inform', words);
}

export async function warn(words: string): Promise<void> {
  await show('warn', words);
}

export async function confirm(question: string): Promise<boolean> {
  return (await show('confirm', question)) === YES;
}

/** Undefined when it is cancelled. */
export async function yesOrNo(question: string): Promise<boolean | undefined> {
  const answer = await show('ask', question);
  return answer === YES || answer === NO ? answer === YES : undefined;
}

/** A link in the browser, or a file in its own program. */
export async function open(target: string): Promise<void> {
  await show('open', target);
}

export async function chooseBackup(folder: string): Promise<string | undefined> {
  const scratch = await mkdtemp(join(tmpdir(), 'kenshin-'));
  const answer = join(scratch, 'answer');
  try {
    await show('choose', folder, answer);
    return (await readFile(answer, 'utf16le')) || undefined;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
