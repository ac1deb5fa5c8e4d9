import { workspaceName } from './workspace-name';

export type Topic = 'files' | 'runs' | 'tunings' | 'activity';

const listeners = new EventTarget();
const otherTabs = new BroadcastChannel(`tiepoint:${workspaceName}`);
otherTabs.onmessage = (event: MessageEvent<Topic>): void =>
  void listeners.dispatchEvent(new Event(event.data));

export function announce(topic: Topic): void {
  listeners.dispatchEvent(new Event(topic));
  if (topic !== 'activity') otherTabs.postMessage(topic);
}

/** Returns a function that stops listening. */
export function onChange(topic: Topic, listener: () => void): () => void {
  listeners.addEventListener(topic, listener);
  return () => listeners.removeEventListener(topic, listener);
}
