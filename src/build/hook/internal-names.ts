import ts from 'typescript';

/** Where the hook's own types are declared. */
const OWN_FILE = /\/src\/(hook\/(?!.*private-fields)|model\/framing\/)/;

/**
 * The property names that never leave the hook, and so may be shortened: the members of its own
 * classes and interfaces. One use of a name for anything else, or as a string, keeps it as it is.
 */
export function internalNames(entry: string): string[] {
  const program = ts.createProgram([entry], {
    target: ts.ScriptTarget.ES2023,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const own = new Set<string>();
  const foreign = new Set<string>();

  function visit(node: ts.Node): void {
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(node.parent)) foreign.add(node.text);
    if (ts.isIdentifier(node)) {
      const declarations = propertyDeclarations(checker, node);
      if (declarations && !declarations.every(isOwn)) foreign.add(node.text);
      else if (declarations?.some(isTypeMember)) own.add(node.text);
      else if (declarations?.length === 0 && !ts.isObjectLiteralExpression(node.parent.parent)) {
        foreign.add(node.text);
      }
    }
    ts.forEachChild(node, visit);
  }

  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return [...own].filter((name) => !foreign.has(name));
}

/** Undefined where the name is no property; empty where nothing says whose property it is. */
function propertyDeclarations(
  checker: ts.TypeChecker,
  name: ts.Identifier,
): ts.Declaration[] | undefined {
  const { parent } = name;
  const declaredIn = (type: ts.Type | undefined): ts.Declaration[] =>
    (type?.isUnion() ? type.types : type ? [type] : []).flatMap(
      (member) => checker.getApparentType(member).getProperty(name.text)?.declarations ?? [],
    );
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    const isKey = (parent.propertyName ?? parent.name) === name;
    return isKey ? declaredIn(checker.getTypeAtLocation(parent.parent)) : undefined;
  }
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  if (ts.isPropertyAccessExpression(parent)) {
    return declaredIn(checker.getTypeAtLocation(parent.expression));
  }
  if (ts.isObjectLiteralExpression(parent.parent)) {
    return declaredIn(checker.getContextualType(parent.parent));
  }
  return ts.isClassElement(parent) || ts.isTypeElement(parent) ? [parent] : undefined;
}

/** A type written in place, as in a cast, usually describes a value of the app. */
function isOwn(member: ts.Declaration): boolean {
  return OWN_FILE.test(member.getSourceFile().fileName) && !ts.isTypeLiteralNode(member.parent);
}

/** A name that only object literals have may be a key of a table. */
function isTypeMember(member: ts.Declaration): boolean {
  return !ts.isObjectLiteralExpression(member.parent);
}
