// HID report descriptors as Chromium presents them in `HIDDevice.collections`, and a frame of our own.

export const fromHex = (hex) => Uint8Array.from(hex.match(/\w\w/g) ?? [], (b) => parseInt(b, 16));

const REPORT_LISTS = { 0x80: 'inputReports', 0x90: 'outputReports', 0xb0: 'featureReports' };
const SIGNED_GLOBALS = { 0x14: 'logicalMinimum', 0x24: 'logicalMaximum' };
const UNSIGNED_GLOBALS = { 0x04: 'usagePage', 0x74: 'reportSize', 0x94: 'reportCount' };

function* shortItems(bytes) {
  for (let at = 0; at < bytes.length;) {
    const long = bytes[at] === 0xfe;
    const size = long ? 2 + (bytes[at + 1] ?? 0) : [0, 1, 2, 4][bytes[at] & 3];
    const value = bytes.slice(at + 1, at + 1 + size).reduceRight((sum, b) => 256 * sum + b, 0);
    const signed = size > 0 && value >= 2 ** (8 * size - 1) ? value - 2 ** (8 * size) : value;
    if (!long) yield { tag: bytes[at] & 0xfc, size, value, signed };
    at += 1 + size;
  }
}

function reportItem(flags, state, { usages, usageMinimum, usageMaximum }) {
  const { usagePage, ...globals } = state;
  const isRange = usageMinimum !== usageMaximum;
  return {
    ...globals,
    isConstant: (flags & 1) !== 0,
    isArray: (flags & 2) === 0,
    isAbsolute: (flags & 4) === 0,
    isRange,
    ...(isRange ? { usageMinimum, usageMaximum } : usages.length > 0 ? { usages } : {}),
  };
}

/** Limits are sign-extended, and an item goes to its collection and to all that enclose it. */
export function collectionsOf(bytes) {
  const noLocals = () => ({ usages: [], usageMinimum: 0, usageMaximum: 0 });
  const [top, open, pushed] = [[], [], []];
  let globals = {
    usagePage: 0,
    logicalMinimum: 0,
    logicalMaximum: 0,
    reportSize: 0,
    reportCount: 0,
  };
  let locals = noLocals();
  let reportId = 0;

  for (const { tag, size, value, signed } of shortItems(bytes)) {
    const usage = size === 4 ? value : globals.usagePage * 0x10000 + value;
    if (tag in SIGNED_GLOBALS) globals[SIGNED_GLOBALS[tag]] = signed;
    else if (tag in UNSIGNED_GLOBALS) globals[UNSIGNED_GLOBALS[tag]] = value & 0xffff;
    else if (tag === 0x84) reportId = value & 0xff;
    else if (tag === 0xa4) pushed.push({ ...globals });
    else if (tag === 0xb4) globals = pushed.pop() ?? globals;
    else if (tag === 0x08) locals.usages.push(usage);
    else if (tag === 0x18) locals.usageMinimum = usage;
    else if (tag === 0x28) locals.usageMaximum = usage;
    else if (tag === 0xc0) open.pop();
    else if (tag === 0xa0) {
      const [first = globals.usagePage * 0x10000] = locals.usages;
      const lists = { children: [], inputReports: [], outputReports: [], featureReports: [] };
      const collection = { usagePage: first >>> 16, usage: first & 0xffff, type: value, ...lists };
      (open.at(-1)?.children ?? top).push(collection);
      open.push(collection);
    } else if (tag in REPORT_LISTS) {
      for (const reports of open.map((collection) => collection[REPORT_LISTS[tag]])) {
        if (!reports.some((r) => r.reportId === reportId)) reports.push({ reportId, items: [] });
        reports.find((r) => r.reportId === reportId).items.push(reportItem(value, globals, locals));
      }
    }
    if ((tag & 0x0c) === 0) locals = noLocals();
  }
  return top;
}

const FINGER = `
  05 0d 09 22 a1 02
    09 42 15 00 25 01 75 01 95 01 81 02   75 02 81 03   09 51 25 1f 75 05 81 02
    05 01 09 30 09 31 26 ff ff 75 10 95 02 81 02
    05 0d 09 48 09 49 81 02
  c0`;

/** Report 1 has two fingers with sizes, from 0 to 65535, and a count. Feature 7 sets the mode. */
export const FRAME_DESCRIPTOR = `
  05 0d 09 04 a1 01 85 01 ${FINGER} ${FINGER} 09 54 25 0a 75 08 95 01 81 02 c0
  09 0e a1 01 85 07 09 23 a1 02 09 52 09 53 95 02 b1 02 c0 c0`;

/** One report of that frame, without its id. Positions and sizes are shares of the frame. */
export function frameReport(fingers, count = fingers.length) {
  const view = new DataView(new ArrayBuffer(19));
  fingers.forEach(({ id = 0, tip = 1, x = 0, y = 0, width = 0, height = 0 }, slot) => {
    view.setUint8(9 * slot, tip | (id << 3));
    [x, y, width, height].forEach((share, i) =>
      view.setUint16(9 * slot + 1 + 2 * i, Math.round(65535 * share), true),
    );
  });
  view.setUint8(18, count);
  return view;
}
