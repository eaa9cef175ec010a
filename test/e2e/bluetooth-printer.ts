import { printedBy } from '../support/receipt-printer.ts';

/** Web Bluetooth, at first without `getDevices`, and a Microchip module that lists its control channel first. */
function offerPrinter() {
  // A printer outlives the app, and keeps a half-received picture while that restarts.
  const printer = JSON.parse(sessionStorage.getItem('printer')) ?? { state: 'on', received: [] };
  addEventListener('pagehide', () => sessionStorage.setItem('printer', JSON.stringify(printer)));
  window.printer = printer;

  const device = Object.assign(new EventTarget(), { id: 'printer' });
  const drop = () => device.dispatchEvent(new Event('gattserverdisconnected'));
  const channel = (uuid) => ({
    uuid,
    properties: { write: true },
    async writeValueWithResponse(packet) {
      if (printer.received.length >= printer.failure?.at) {
        printer.state = printer.failure.state;
        delete printer.failure;
      }
      if (printer.state === 'stalled') await new Promise(() => {});
      if (printer.state === 'away') {
        drop();
        throw new DOMException('disconnected', 'NetworkError');
      }
      if (uuid.includes('-8841-')) printer.received.push(...packet);
    },
  });
  const service = {
    uuid: '49535343-fe7d-4ae5-8fa9-9fafd205e455',
    getCharacteristics: async () => [
      channel('49535343-6daa-4d02-abf6-19569aca69fe'),
      channel('49535343-8841-43f4-a8d4-ecbe34729bb3'),
    ],
  };
  device.gatt = {
    disconnect: drop,
    async connect() {
      const { state } = printer;
      if (state === 'away') throw new DOMException('out of range', 'NetworkError');
      return { getPrimaryServices: async () => (state === 'no printer' ? [] : [service]) };
    },
  };
  navigator.bluetooth = {
    ...(printer.isRemembered && { getDevices: async () => [device] }),
    async requestDevice() {
      if (!navigator.userActivation.isActive) throw new DOMException('no tap', 'SecurityError');
      return device;
    },
  };
}

/** Its states are 'on', 'away', 'no printer', and 'stalled', when a write is never answered. */
export async function printerNear({ context, page }) {
  await context.addInitScript(offerPrinter);
  await page.reload();
  return {
    state: () => page.evaluate(() => window.printer.state),
    become: (state) => page.evaluate((next) => (window.printer.state = next), state),
    beRemembered: () => page.evaluate(() => (window.printer.isRemembered = true)),
    failAfter: (bytes, state) =>
      page.evaluate(
        ([more, next]) => {
          window.printer.failure = { at: window.printer.received.length + more, state: next };
        },
        [bytes, state],
      ),
    async paper() {
      const received = await page.evaluate(() => JSON.stringify(window.printer.received));
      return printedBy(JSON.parse(received));
    },
  };
}

/** Whether a line, drawn here in the slip's own type, is found dot for dot on a 58 mm sheet. */
export async function showsLine(page, rows, label, value, font = '500 22px sans-serif') {
  const drawn = await page.evaluate(
    (line) => {
      const pen = new OffscreenCanvas(384, 40).getContext('2d');
      Object.assign(pen, { fillStyle: 'white' }).fillRect(0, 0, 384, 40);
      Object.assign(pen, { fillStyle: 'black', font: line.font, textBaseline: 'top' });
      pen.fillText(line.label, 4, 4);
      Object.assign(pen, { textAlign: 'right' }).fillText(line.value, 380, 4);
      const { data } = pen.getImageData(0, 4, 384, 22);
      const greys = [...data.filter((_, index) => index % 4 === 0)];
      return greys.map((grey) => (grey < 160 ? 1 : 0)).join('');
    },
    { label, value, font },
  );
  return rows.join('').includes(drawn);
}
