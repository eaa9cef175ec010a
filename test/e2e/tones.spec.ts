import { expect, test } from './tablet.ts';

test('each save sounds a tone, and the speaker rests between them', async ({ tablet }) => {
  await tablet.page.evaluate(() => {
    window.speaker = [];
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        this.onstatechange = () => window.speaker.push(this.state);
      }
    };
  });
  const states = () => tablet.page.evaluate(() => window.speaker);

  await tablet.read('001001', 1260);
  await expect.poll(states).toEqual(['running', 'suspended']);
  await tablet.read('001001', 1261);
  await expect.poll(states).toEqual(['running', 'suspended', 'running', 'suspended']);
});
