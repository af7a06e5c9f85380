// The functions of libjack and libc that a client needs. koffi calls them with no compiler, and is
// optional, so nothing outside this folder may load it.

import { errorMessage } from '../../../formats/errors';
import { TROUBLE } from '../trouble';

export type Pointer = bigint;
export type Native = Awaited<ReturnType<typeof loadNative>>;

export const AUDIO_TYPE = '32 bit float mono audio';

/** From jack/types.h. The direction is the port's own, so a card's capture port is an output. */
export enum PortFlag {
  Input = 1,
  Output = 2,
  Physical = 4,
}

/** Each thread loads its own. Throws a `HostTrouble` if something is missing. */
export async function loadNative() {
  if (process.platform !== 'linux') throw TROUBLE.notLinux();
  const { default: koffi } = await import('koffi').catch((error: unknown) => {
    throw TROUBLE.noBindings(errorMessage(error).split('\n')[0]);
  });
  let jack;
  try {
    jack = koffi.load('libjack.so.0');
  } catch {
    throw TROUBLE.noLibrary();
  }
  // What Node.js is linked with, which holds libc under whatever name.
  const libc = koffi.load(null);
  const symbol = libc.func('void *dlsym(void *, const char *)');

  return {
    koffi,
    open: jack.func('void *jack_client_open(const char *, int, void *, ...)'),
    nameOf: jack.func('const char *jack_get_client_name(void *)'),
    activate: jack.func('int jack_activate(void *)'),
    deactivate: jack.func('int jack_deactivate(void *)'),
    sampleRate: jack.func('uint32_t jack_get_sample_rate(void *)'),
    period: jack.func('uint32_t jack_get_buffer_size(void *)'),
    onShutdown: jack.func('void jack_on_shutdown(void *, void *, void *)'),
    onXrun: jack.func('int jack_set_xrun_callback(void *, void *, void *)'),
    free: jack.func('void jack_free(void *)'),

    register: jack.func(
      'void *jack_port_register(void *, const char *, const char *, unsigned long, unsigned long)',
    ),
    ports: jack.func('void *jack_get_ports(void *, const char *, const char *, unsigned long)'),
    connections: jack.func('void *jack_port_get_all_connections(void *, void *)'),
    connect: jack.func('int jack_connect(void *, const char *, const char *)'),
    disconnect: jack.func('int jack_disconnect(void *, const char *, const char *)'),

    setProcessThread: jack.func('int jack_set_process_thread(void *, void *, void *)'),
    setThreadCreator: jack.func('void jack_set_thread_creator(void *)'),
    wait: jack.func('uint32_t jack_cycle_wait(void *)'),
    signal: jack.func('void jack_cycle_signal(void *, int)'),
    buffer: jack.func('void *jack_port_get_buffer(void *, uint32_t)'),
    // A pointer or a large unsigned number would be allocated. These two give a plain small integer.
    bufferKey: jack.func('int32_t jack_port_get_buffer(void *, uint32_t)'),
    frameTime: jack.func('int32_t jack_last_frame_time(void *)'),
    isRealTime: jack.func('int jack_is_realtime(void *)'),
    priority: jack.func('int jack_client_real_time_priority(void *)'),
    acquireRealTime: jack.func('int jack_acquire_real_time_scheduling(void *, int)'),

    addressOf: (name: string): Pointer => symbol(null, name),
    createThread: libc.func('int pthread_create(void *, void *, void *, void *)'),
    thisThread: libc.func('void *pthread_self()'),
    scheduler: libc.func('int sched_getscheduler(int)'),
    startSemaphore: libc.func('int sem_init(void *, int, unsigned int)'),
    readSemaphore: libc.func('int sem_getvalue(void *, _Out_ int *)'),
    exit: libc.func('void _exit(int)'),

    /** Lets C call a function. `prototype` is its declaration in C. */
    callback: (job: (...args: Pointer[]) => unknown, prototype: string): Pointer =>
      koffi.register(job, koffi.pointer(koffi.proto(prototype))),
  };
}
