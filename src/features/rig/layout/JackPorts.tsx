// The JACK ports that the rig's channels are connected to.

import { useAudio, useCore, useRig } from '../../../core';
import type { JackSide } from '../../../host/host';
import {
  allPortsOf,
  bySide,
  clientOf,
  portsOf,
  SIDES,
  usedChannels,
  type BySide,
} from '../../../host/jack/wiring';
import { NO_PORT } from '../../../rig/jackPorts';
import { Choice } from '../../../ui/controls';

type Side = keyof BySide<unknown>;

/** No port's name is without a colon. */
const IN_ORDER = 'in order';
const MIXED = 'mixed';

function PortChoice({ side, channel, ports }: { side: Side; channel: number; ports: JackSide }) {
  const { edit } = useCore().rig;
  const chosen = useRig(({ rig }) => rig.jackPorts?.[side][channel]) ?? IN_ORDER;
  const isMissing = ![IN_ORDER, NO_PORT, ...ports.offered].includes(chosen);
  const automatic = (ports.card && portsOf(ports.card, ports.physical)[channel]) || 'none';
  const choose = (port: string) =>
    edit((rig) => {
      const list = (rig.jackPorts ??= bySide(() => []))[side];
      while (list.length < channel) list.push(null);
      list[channel] = port === IN_ORDER ? null : port;
    });
  return (
    <Choice
      label={`${side === 'inputs' ? 'Input' : 'Output'} ${channel + 1}`}
      options={[
        [IN_ORDER, `In order: ${automatic}`],
        ...ports.offered.map((port) => [port, port] as const),
        ...(isMissing ? [[chosen, `${chosen} (missing)`] as const] : []),
        [NO_PORT, 'Not connected'],
      ]}
      value={chosen}
      onChange={choose}
    />
  );
}

export function JackPorts() {
  const { edit } = useCore().rig;
  const rig = useRig((state) => state.rig);
  const status = useAudio(({ host }) => host?.jack());
  if (!status) return <p className="note warning">Waiting for JACK.</p>;

  const used = usedChannels(rig);
  const clients = [...new Set(SIDES.flatMap((side) => status[side].offered.map(clientOf)))];
  const isChosen = (client: string) =>
    JSON.stringify(allPortsOf(client, status)) === JSON.stringify(rig.jackPorts);
  const current = rig.jackPorts ? (clients.find(isChosen) ?? MIXED) : IN_ORDER;
  const cards = [...new Set(SIDES.flatMap((side) => status[side].card ?? []))].join(', ');
  const choose = (client: string) =>
    edit(
      (draft) => (draft.jackPorts = client === IN_ORDER ? undefined : allPortsOf(client, status)),
    );
  return (
    <>
      <Choice
        label="Ports of"
        options={[
          [IN_ORDER, `The first card that fits: ${cards || 'none'}`],
          ...clients.map((client) => [client, client] as const),
          ...(current === MIXED ? [[MIXED, 'As chosen below'] as const] : []),
        ]}
        value={current}
        onChange={choose}
      />
      <details className="jack-ports">
        <summary>Each channel’s port</summary>
        {SIDES.flatMap((side) =>
          used[side].map((channel) => (
            <PortChoice key={side + channel} side={side} channel={channel} ports={status[side]} />
          )),
        )}
      </details>
    </>
  );
}
