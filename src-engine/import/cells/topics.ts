import { normaliseHeader } from './headers'
import { wordsIn } from './tenors'
import { TOPIC_WORDS } from './vocabulary'

export type Topic = keyof typeof TOPIC_WORDS

const WORDS = new Map(
  Object.entries(TOPIC_WORDS).map(([topic, list]) => [topic, new Set(list.split(',').map(normaliseHeader))]),
)

/** Whether a header or a title has a word of this topic, or two neighbouring words that make one. */
export function mentions(text: string, topic: Topic): boolean {
  const known = WORDS.get(topic)
  return wordsIn(text).some((word, i, words) => known?.has(word) || known?.has(word + (words[i + 1] ?? '')))
}
