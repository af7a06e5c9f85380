import { policyFor, type FrameIdentity } from './permission';

/** Says when the browser will forget the frame, and how to prevent that. */
export function PermissionNote({ frame, missing }: { frame: FrameIdentity; missing: boolean }) {
  const nameless = frame.productName === '';
  return (
    <>
      {nameless ? (
        <p className="note warning">
          This frame gives no product name, so the browser forgets its permission when the frame is
          unplugged or the browser restarts.
        </p>
      ) : (
        <p className="note">
          If this frame has no serial number, the browser forgets its permission when the frame is
          unplugged or the browser restarts.
        </p>
      )}
      <details open={nameless || missing}>
        <summary>Keep the permission</summary>
        <p className="note">
          On Linux, save this policy as <code>altar.json</code> in{' '}
          <code>/etc/chromium/policies/managed</code>, or for Chrome in{' '}
          <code>/etc/opt/chrome/policies/managed</code>. Then restart the browser.
        </p>
        <code className="frame-policy">{policyFor(frame, location.origin)}</code>
      </details>
    </>
  );
}
