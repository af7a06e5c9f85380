import type { ReactNode } from 'react';
import './controls.css';

/** Fills a panel that has nothing to show yet, and says how to change that. */
export function EmptyState({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      <p className="quiet">{children}</p>
    </div>
  );
}
