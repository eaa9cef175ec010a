// Windows has no signal that lets a process finish its work, so the supervisor there keeps a channel
// open. Closing it, or dying, stops the server. Without such a channel these do nothing.

export function reportToSupervisor(): void {
  if (process.connected) process.send?.('serving');
}

export function stopWithSupervisor(stop: AbortController): void {
  if (!process.send) return;
  if (!process.connected) return stop.abort();
  process.once('disconnect', () => stop.abort());
  process.channel?.unref();
}
