// Vitest reads an imported name through a getter at each use, which slows numerical loops severalfold.
// This plugin reads each name once. That means the same here, because the linter allows neither an
// import cycle nor a `let` at a module's top level.

/** @returns {import('vite').Plugin} */
export const plainImports = () => ({
  name: 'plain-imports',
  enforce: 'post',
  transform(code, id) {
    if (!/\.tsx?$/.test(id)) return;
    const imports = this.parse(code).body.filter((node) => node.type === 'ImportDeclaration');
    for (const { source, specifiers, start, end } of imports.reverse()) {
      const named = specifiers.filter((one) => one.type === 'ImportSpecifier');
      if (!source.value.startsWith('.') || named.length < specifiers.length) continue;
      const names = named.map((one) => code.slice(one.start, one.end).replace(' as ', ': '));
      const whole = `__import${start}`;
      // All other code keeps its place, so the source map still holds.
      const lines = code.slice(start, end).replace(/[^\n]/g, '');
      const read = `import * as ${whole} from ${source.raw}; const { ${names} } = ${whole};`;
      code = code.slice(0, start) + read + lines + code.slice(end);
    }
    return { code, map: null };
  },
});
