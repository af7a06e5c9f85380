// Many frames act as a mouse until the host shows that it understands touches.

import { fieldsOf, reportBytes, writeField } from './fields';
import type { HidDevice } from './webhid';

const DEVICE_MODE = 0x0d0052;
const MULTI_INPUT = 2;
/** Some frames made for Windows 8 wait until this has been read. */
const CERTIFICATE = 0xff0000c5;

export async function enterMultiTouch(device: HidDevice): Promise<void> {
  for (const report of device.collections.flatMap(({ featureReports }) => featureReports)) {
    const fields = fieldsOf(report);
    if (fields.some(({ usage }) => usage === CERTIFICATE)) {
      // Others declare it and never answer, and work all the same.
      await device.receiveFeatureReport(report.reportId).catch(() => undefined);
    }
    const mode = fields.find(({ usage }) => usage === DEVICE_MODE);
    if (!mode) continue;
    const bytes = new Uint8Array(reportBytes(report));
    writeField(bytes, mode, MULTI_INPUT);
    await device.sendFeatureReport(report.reportId, bytes);
  }
}
