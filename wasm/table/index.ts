// The virtual table's exports. It runs in an instance of its own, so only audio reaches the engine.

import { Inbox } from '../inbox';
import { MAX_BLOCK } from '../protocol/engine';
import { TABLE_INBOX_WORDS } from '../protocol/table';
import { Table } from './table';

let table!: Table;
let inbox!: Inbox;

/** Returns the inbox. */
export function startTable(): usize {
  table = new Table();
  inbox = new Inbox(TABLE_INBOX_WORDS);
  return inbox.batch;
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
  inbox.open(length);
  while (inbox.next()) table.apply(inbox);
}

export function captureTable(frames: i32): void {
  table.capture(min(frames, MAX_BLOCK));
}

export function playTable(frames: i32): void {
  table.play(min(frames, MAX_BLOCK));
}
