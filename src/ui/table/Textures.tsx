const SPECKS = Array.from({ length: 70 }, (_, i) => ({
  // Irrational steps scatter evenly, and the square breaks up their lattice.
  cx: 1 + 38 * ((i * i * 0.7549) % 1),
  cy: 1 + 38 * ((i * 0.5698) % 1),
  r: 0.4 + 0.25 * (i % 4),
  fill: i % 3 ? '#0005' : '#fff6',
}));

const GRAIN = [3, 7, 14, 17, 24, 31, 35]
  .map((y, i) => `M0 ${y}q40 ${(i % 3) + 1} 80 0t80 0`)
  .join('');

/** Translucent figures that are laid over a zone's colour. */
export function Textures() {
  const tile = (name: string, width: number, height: number) => ({
    id: `zone-${name}`,
    width,
    height,
    patternUnits: 'userSpaceOnUse',
  });
  return (
    <defs>
      <linearGradient id="zone-metal" x2="1" y2="1">
        <stop stopColor="#000" stopOpacity="0.14" />
        <stop offset="0.35" stopColor="#fff" stopOpacity="0.3" />
        <stop offset="0.6" stopColor="#888" stopOpacity="0" />
        <stop offset="1" stopColor="#000" stopOpacity="0.28" />
      </linearGradient>
      <linearGradient id="zone-gloss" x2="1" y2="1">
        <stop stopColor="#fff" stopOpacity="0.28" />
        <stop offset="0.36" stopColor="#fff" stopOpacity="0.1" />
        <stop offset="0.36" stopColor="#000" stopOpacity="0" />
        <stop offset="1" stopColor="#000" stopOpacity="0.16" />
      </linearGradient>
      <pattern {...tile('grain', 160, 38)}>
        <path d={GRAIN} fill="none" stroke="#2a100430" strokeWidth="0.9" />
      </pattern>
      <pattern {...tile('speckle', 40, 40)}>
        {SPECKS.map((speck, i) => (
          <circle key={i} {...speck} />
        ))}
      </pattern>
      <pattern {...tile('veins', 120, 90)} patternTransform="rotate(-35)">
        <path
          d="M0 20q20-14 42-2t40 4t38-2M0 66q30 12 52-2t36-4t32 6M42 18q18 22 10 46"
          fill="none"
          stroke="#40455030"
          strokeWidth="0.9"
        />
      </pattern>
      <pattern {...tile('weave', 8, 8)} patternTransform="rotate(45)">
        <path d="M0 0h4v8h4v-4h-8z" fill="#0005" />
      </pattern>
    </defs>
  );
}
