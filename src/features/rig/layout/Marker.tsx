import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent } from 'react';
import { useCore } from '../../../core';
import { clamp, gainToDb } from '../../../dsp/math';
import { describeTransducer, isInput, SURROUNDINGS, type Transducer } from '../../../rig/layout';
import { ARROWS, meterShare, useMeters } from '../../../ui/controls';
import { KINDS, meterOf, useEditor, useSelected } from '../editor';

/** A tap that wobbles less than this moves nothing. */
const SLACK_PIXELS = 4;
/** In metres. */
const STEP = { coarse: 0.01, fine: 0.001 };

interface Grip {
  pointer: number;
  clientX: number;
  clientY: number;
  from: Transducer;
  moving: boolean;
}

/** A transducer on the drawing, with its level as a ring. Its parent is the plate. */
export function Marker({ transducer, index }: { transducer: Transducer; index: number }) {
  const { rig } = useCore();
  const editor = useEditor();
  const selected = useSelected() === index;
  const button = useRef<HTMLButtonElement>(null);
  const grip = useRef<Grip>(undefined);
  const { icon: Icon } = KINDS[transducer.kind];
  const name = describeTransducer(transducer);

  useMeters((meters) => {
    const level = meterShare(gainToDb(meters[meterOf(transducer)]));
    button.current?.style.setProperty('--level', level.toFixed(2));
  });

  function grab({ button, pointerId, clientX, clientY, currentTarget }: PointerEvent) {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    grip.current = { pointer: pointerId, clientX, clientY, from: transducer, moving: false };
    editor.select(index);
    rig.endGesture();
  }

  function drag({ pointerId, clientX, clientY, currentTarget }: PointerEvent) {
    const held = grip.current;
    const plate = currentTarget.parentElement?.getBoundingClientRect();
    if (held?.pointer !== pointerId || !plate) return;
    const [right, up] = [clientX - held.clientX, held.clientY - clientY];
    held.moving ||= Math.hypot(right, up) > SLACK_PIXELS;
    if (!held.moving) return;
    editor.moveTransducer(index, {
      x: held.from.x + right / plate.width,
      y: held.from.y + up / plate.height,
    });
  }

  function press(event: KeyboardEvent) {
    if (event.key === 'Delete' || event.key === 'Backspace') return editor.remove(index);
    if (event.key === 'Enter' && !isInput(transducer)) return editor.testTone(transducer);
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const { length, width } = rig.current().size;
    const step = event.shiftKey ? STEP.fine : STEP.coarse;
    editor.moveTransducer(index, {
      x: transducer.x + (arrow[0] * step) / length,
      y: transducer.y + (arrow[1] * step) / width,
    });
  }

  const place = {
    '--x': clamp(transducer.x, ...SURROUNDINGS.x),
    '--y': clamp(transducer.y, ...SURROUNDINGS.y),
  };
  return (
    <button
      ref={button}
      className={`rig-marker rig-${transducer.kind}`}
      style={place as CSSProperties}
      aria-label={name}
      title={name}
      aria-current={selected}
      onFocus={() => editor.select(index)}
      onBlur={rig.endGesture}
      onPointerDown={grab}
      onPointerMove={drag}
      onLostPointerCapture={() => ((grip.current = undefined), rig.endGesture())}
      onDoubleClick={() => isInput(transducer) || editor.testTone(transducer)}
      onKeyDown={press}
    >
      <Icon aria-hidden />
      <span>{transducer.channel + 1}</span>
    </button>
  );
}
