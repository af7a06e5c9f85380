// The virtual table's exports. It runs in an instance of its own, so only audio reaches the engine.

import { allocate, get } from '../dsp/memory';
import { MAX_BLOCK } from '../protocol/engine';
import { TABLE_INBOX_WORDS } from '../protocol/table';
import { Table } from './table';

let table!: Table;
let inbox: usize = 0;

/** Returns the inbox. */
export function startTable(): usize {
  table = new Table();
  inbox = allocate(TABLE_INBOX_WORDS * 4);
  return inbox;
}

export function tablePlayed(): usize {
  return table.played;
}

export function tableCaptured(): usize {
  return table.captured;
}

export function tableHeard(): usize {
  return table.heard;
}

export function applyToTable(length: i32): void {
  for (let at = 0; at + 2 <= length;) {
    const size = <i32>get(inbox, at + 1);
    if (size < 0 || at + 2 + size > length) return;
    table.apply(<i32>get(inbox, at), inbox + ((at + 2) << 2), size);
    at += 2 + size;
  }
}

export function captureTable(frames: i32): void {
  table.capture(min(frames, MAX_BLOCK));
}

export function playTable(frames: i32): void {
  table.play(min(frames, MAX_BLOCK));
}
