import type { Method, Named } from '../access/private-fields';
import { defineStep, type StepDefinition } from '../capture/define-step';

/** A leaf link, and what follows from its being one of Apollo's own. */
export interface LinkStep {
  step: StepDefinition;
  uses: [StepDefinition];
  isTerminating: true | undefined;
  /** It gives the app's code no document to edit. */
  keepsDocument: boolean;
  /** It gives the app's code no result to edit. */
  keepsResult: boolean;
  isErrorLink: boolean;
  isHttpLink: boolean;
}

export function linkStep(
  known: string | undefined,
  owner: Named,
  method?: Method,
  terminating?: boolean,
): LinkStep {
  const step = defineStep({ kind: 'link', known }, owner, method);
  const is = (pattern: RegExp): boolean => pattern.test(known ?? '');
  return {
    step,
    uses: [step],
    isTerminating: terminating || undefined,
    keepsDocument: is(/http|persisted|retry|socket|awareness/),
    keepsResult: is(/context|persisted|retry/),
    isErrorLink: is(/error/),
    isHttpLink: is(/http/),
  };
}
