// esbuild calls a class `_Text` if it mentions itself, and `Text2` if the name is taken. Its own cure, keepNames,
// redefines `name` on every class and on every closure as it is made, which slows them down.
import ts from "typescript";

/** Gives each top-level class of a bundle the `name` that it has in `sources`. */
export function restoreClassNames(bundle: string, sources: string[]): string {
  const declared = new Set(sources.flatMap((source) => [...source.matchAll(/\bclass (\w+)/g)].map(([, name]) => name)));
  const file = ts.createSourceFile("bundle.js", bundle, ts.ScriptTarget.Latest);
  const variables = file.statements.filter(ts.isVariableStatement).flatMap((s) => s.declarationList.declarations);

  let result = "";
  let copied = 0;
  for (const { name: variable, initializer } of variables) {
    if (!initializer || !ts.isClassExpression(initializer) || !ts.isIdentifier(variable)) continue;
    const name = withoutSuffix(variable.text, declared);
    if (name === (initializer.name ?? variable).text) continue;
    result += bundle.slice(copied, initializer.getStart(file)) + named(name, initializer, bundle);
    copied = initializer.end;
  }
  return result + bundle.slice(copied);
}

function withoutSuffix(variable: string, declared: Set<string>): string {
  for (let name = variable; ; name = name.slice(0, -1)) {
    if (declared.has(name)) return name;
    if (!/\d$/.test(name)) return variable;
  }
}

/** An anonymous class takes the name of its property, and that, unlike `class Text`, hides no other `Text`. */
function named(name: string, node: ts.ClassExpression, bundle: string): string {
  const heritage = node.heritageClauses?.map((clause) => bundle.slice(clause.pos, clause.end)).join("") ?? "";
  const members = bundle.slice(node.members.pos, node.end);
  if (!node.name) return `{ ${name}: class${heritage} {${members} }.${name}`;
  const self = node.name.text;
  return `((${self}) => ({ ${name}: class${heritage} {\n  static { ${self} = this; }${members} }).${name})()`;
}
