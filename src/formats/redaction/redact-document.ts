import { Kind, parse, print, visit, type ASTNode, type DocumentNode } from 'graphql';
import { isSecretName } from './is-secret-name';
import { hideNamed, redactText } from './redact-text';
import type { Secrets } from './secrets';

/** Too many innocent values, and some that the analysis reads, go by these names. */
const SHARED_NAMES =
  /^(?:id|code|data|errors|input|key|message|name|path|query|text|type|value)$|Hash$/;

/** Hides the secret literals of a tree, as in `login(password: "…")`. The same tree if it has none. */
export function redactTree(tree: DocumentNode, secrets: Secrets): DocumentNode {
  const literals = secretLiterals(tree, secrets);
  if (!literals.size) return tree;
  return visit(tree, {
    enter: (node) =>
      literals.has(node) ? { kind: Kind.STRING, value: literals.get(node) } : undefined,
  });
}

/** The same for a document's text, which keeps its layout. Null if the text is no document. */
export function redactDocumentText(text: string, secrets: Secrets): string | null {
  let redacted = secrets.documents.get(text);
  if (redacted === undefined) {
    redacted = rewrite(text, secrets);
    secrets.documents.set(text, redacted);
  }
  return redacted;
}

function rewrite(text: string, secrets: Secrets): string | null {
  let tree: DocumentNode;
  try {
    tree = parse(text);
  } catch {
    return null;
  }
  const literals = secretLiterals(tree, secrets);
  if (!literals.size) return text;
  // `print` wraps by length, and a text that was the print of its tree must remain so.
  const printed = print(tree);
  if (text.trimEnd() === printed) {
    return print(redactTree(tree, secrets)) + text.slice(printed.length);
  }
  let result = '';
  let copied = 0;
  for (const [{ loc }, value] of literals) {
    if (!loc) continue;
    result += text.slice(copied, loc.start) + JSON.stringify(value);
    copied = loc.end;
  }
  return result + text.slice(copied);
}

/** Each literal that must change, in the order of the text, with its new value. */
function secretLiterals(tree: DocumentNode, secrets: Secrets): Map<ASTNode, string> {
  const literals = new Map<ASTNode, string>();
  let secretDepth = 0;
  visit(tree, {
    enter(node) {
      if (namesSecret(node)) secretDepth++;
      const alias = aliasOfSecret(node);
      if (alias && !SHARED_NAMES.test(alias)) secrets.aliases.add(alias);
      if (node.kind !== Kind.STRING && !(secretDepth && node.kind === Kind.INT)) return;
      const { value } = node;
      const redacted = secretDepth ? hideNamed(value, secrets) : redactText(value, secrets, false);
      if (redacted !== value) literals.set(node, redacted);
    },
    leave(node) {
      if (namesSecret(node)) secretDepth--;
    },
  });
  return literals;
}

function aliasOfSecret(node: ASTNode): string | undefined {
  if (node.kind === Kind.FIELD) {
    return node.alias && !node.selectionSet && isSecretName(node.name.value)
      ? node.alias.value
      : undefined;
  }
  if (node.kind !== Kind.ARGUMENT && node.kind !== Kind.OBJECT_FIELD) return undefined;
  return node.value.kind === Kind.VARIABLE && namesSecret(node) ? node.value.name.value : undefined;
}

function namesSecret(node: ASTNode): boolean {
  if (node.kind === Kind.VARIABLE_DEFINITION) return isSecretName(node.variable.name.value);
  const isNamedValue = node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD;
  return isNamedValue && isSecretName(node.name.value);
}
