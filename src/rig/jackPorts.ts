// The JACK ports that a rig's channels are connected to, where the user has chosen them.

import * as z from 'zod';
import { MAX_CHANNELS } from '../../wasm/protocol/engine';

/** Stands for a channel that is left unconnected. */
export const NO_PORT = '';

/** By channel: a port's full name, or `NO_PORT`. At null or beyond the end, it is the card's port in order. */
const ports = z.array(z.string().max(512).nullable()).max(MAX_CHANNELS).default([]);

export const jackPortsSchema = z.strictObject({ inputs: ports, outputs: ports });

export type JackPorts = z.output<typeof jackPortsSchema>;
