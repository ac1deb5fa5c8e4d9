import type { Topic } from '../engine/listing';
import { workspaceName } from './workspace-name';

type PageTopic = Topic | 'activity';

const listeners = new EventTarget();
const otherTabs = new BroadcastChannel(`tiepoint:${workspaceName}`);
otherTabs.onmessage = (event: MessageEvent<Topic>): void =>
  void listeners.dispatchEvent(new Event(event.data));

export function announce(topic: PageTopic): void {
  listeners.dispatchEvent(new Event(topic));
  if (topic !== 'activity') otherTabs.postMessage(topic);
}

/** Returns a function that stops listening. */
export function onChange(topic: PageTopic, listener: () => void): () => void {
  listeners.addEventListener(topic, listener);
  return () => listeners.removeEventListener(topic, listener);
}
