const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** Unlike a timer, a message is neither delayed by nesting nor throttled in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    channel ??= new MessageChannel();
    channel.port1.onmessage ??= () => waiting.shift()!();
    waiting.push(resolve);
    channel.port2.postMessage(null);
  });
}
