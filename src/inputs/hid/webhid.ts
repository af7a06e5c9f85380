// The part of WebHID that we use. TypeScript's DOM library does not have it.

export interface HidItem {
  isAbsolute?: boolean;
  isArray?: boolean;
  isRange?: boolean;
  /** Each has its page in the upper 16 bits. */
  usages?: number[];
  usageMinimum?: number;
  usageMaximum?: number;
  reportSize: number;
  reportCount: number;
  logicalMinimum: number;
  logicalMaximum: number;
}

export interface HidReport {
  reportId: number;
  items: HidItem[];
}

/** A top-level collection's reports include padding and the items of all its children. */
export interface HidCollection {
  usagePage: number;
  usage: number;
  inputReports: HidReport[];
  featureReports: HidReport[];
}

export interface HidDevice {
  productName: string;
  vendorId: number;
  productId: number;
  opened: boolean;
  collections: HidCollection[];
  oninputreport: ((event: { reportId: number; data: DataView; timeStamp: number }) => void) | null;
  open(): Promise<void>;
  close(): Promise<void>;
  forget(): Promise<void>;
  sendFeatureReport(reportId: number, data: Uint8Array): Promise<void>;
  receiveFeatureReport(reportId: number): Promise<DataView>;
}

export interface Hid extends EventTarget {
  getDevices(): Promise<HidDevice[]>;
  requestDevice(options: { filters: { usagePage: number; usage: number }[] }): Promise<HidDevice[]>;
}
