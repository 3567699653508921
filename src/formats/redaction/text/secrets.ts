import { placeholder, PLACEHOLDERS } from '../../../model/placeholder';
import { StringSet } from './string-set';

/** A secret that is one of these words is not looked for: servers' messages are read by them. */
const COMMON_WORDS =
  /^(?:null|undefined|true|false|none|bearer|password|secret|token|redacted|query|operation|persisted|hash|match|found|request|string|provided?|document|blocked|unknown|invalid)$/i;

const LONGEST_CACHED = 4_000;
const MOST_CACHED = 5_000;

/**
 * The secrets met so far in one piece of work. Redacting everything twice, with `startAgain` between,
 * also hides a secret where it is repeated before it is named.
 */
export class Secrets {
  /** The text of every document met, for the hashes that must follow them. */
  readonly documents = new Map<string, string | null>();
  /** Innocent names that a document gives to secrets: `password: $p`, or `t: accessToken`. */
  readonly aliases = new Set<string>();
  private readonly distinctive = new StringSet();
  private readonly wordLike = new StringSet();
  private readonly replacements = new Map<string, string>();
  private readonly substitutes = new Map<string, string>();

  private lastNumber = 0;

  /** Most texts of an audit recur. */
  private readonly recent = new Map<string, string>();

  constructor(private readonly numbered = false) {}

  /** The placeholder of a value that is known to be secret, which is looked for from now on. */
  hide(value: string): string {
    this.remember(value);
    return this.hideHere(value);
  }

  /** The placeholder of a value that is secret in this place only. */
  hideHere(value: string): string {
    if (!value.replace(PLACEHOLDERS, '')) return this.keepPlaceholders(value);
    if (!this.numbered) return placeholder();
    const replacement = this.replacements.get(value) ?? placeholder(++this.lastNumber);
    this.replacements.set(value, replacement);
    return replacement;
  }

  /** Keeps the numbers that an earlier redaction left in a value from being given out again. */
  reserveNumbersIn(value: unknown): void {
    if (typeof value === 'object' && value !== null) {
      for (const member of Object.values(value)) this.reserveNumbersIn(member);
    } else if (typeof value === 'string' && value.includes('[redacted-')) {
      for (const [, number] of value.matchAll(/\[redacted-(\d{1,8})\]/g)) {
        this.lastNumber = Math.max(this.lastNumber, Number(number));
      }
    }
  }

  /** What `redact` gave for this text earlier in the pass. */
  cached(text: string, redact: () => string): string {
    if (text.length > LONGEST_CACHED) return redact();
    let redacted = this.recent.get(text);
    if (redacted === undefined) {
      redacted = redact();
      if (this.recent.size >= MOST_CACHED) this.recent.clear();
      this.recent.set(text, redacted);
    }
    return redacted;
  }

  /** Ends a pass: what was redacted in it, with less known, is redacted afresh. */
  startAgain(): void {
    this.documents.clear();
    this.recent.clear();
  }

  remember(value: string): void {
    if (COMMON_WORDS.test(value) || value.includes('[redacted')) return;
    const known = isDistinctive(value) ? this.distinctive : this.wordLike;
    known.add(value);
    // A message quotes a value as a literal, with its escapes.
    if (/["\\\n]/.test(value)) known.add(JSON.stringify(value).slice(1, -1));
  }

  /** Has `value` replaced by `replacement`, not by a placeholder, wherever it is found. */
  substitute(value: string, replacement: string): void {
    this.distinctive.add(value);
    this.substitutes.set(value, replacement);
  }

  /** Hides the known secrets in a text. One that could be any word is hidden in messages only. */
  scrub(text: string, isMessage: boolean): string {
    const scrubbed = this.replaceAll(this.distinctive, this.keepPlaceholders(text));
    return isMessage ? this.hideShortened(this.replaceAll(this.wordLike, scrubbed)) : scrubbed;
  }

  /** A message shortens a long value, which may leave the beginning of a secret before a "…". */
  private hideShortened(text: string): string {
    if (!text.includes('…')) return text;
    return text.replace(/[^…]*…|[^…]+/g, (part) => {
      const before = part.slice(0, -1);
      const cut = part.endsWith('…') && this.distinctive.cutOffAtEnd(before);
      if (!cut || this.substitutes.has(cut.member)) return part;
      return `${before.slice(0, cut.at)}${this.hideHere(cut.member)}…`;
    });
  }

  private replaceAll(secrets: StringSet, text: string): string {
    return secrets.replace(text, (secret, at) => {
      const neighbours = (text[at - 1] ?? '') + (text[at + secret.length] ?? '');
      const isPartOfWord = secret.length < 12 && /[a-z\d]/i.test(neighbours);
      if (isPartOfWord || text.endsWith('[redacted-', at)) return null;
      return this.substitutes.get(secret) ?? this.hideHere(secret);
    });
  }

  /** Those of an earlier redaction keep their numbers, or lose them where ours have none. */
  private keepPlaceholders(text: string): string {
    if (this.numbered || !text.includes('[redacted-')) return text;
    return text.replace(PLACEHOLDERS, placeholder());
  }
}

/** Unlikely to turn up anywhere by chance. */
export function isDistinctive(value: string): boolean {
  if (value.length >= 16) return true;
  if (value.length >= 8) return /[^a-z ]/i.test(value);
  return value.length >= 6 && /\d/.test(value) && /[a-z]/i.test(value);
}
