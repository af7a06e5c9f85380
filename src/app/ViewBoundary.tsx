import { Component, type ReactNode } from 'react';
import { errorMessage } from '../formats/errors';
import { Alert } from '../ui/controls';

const RETRY_MILLISECONDS = 3000;

/** Keeps an error in a view from blanking the page, and tries the view again. Key it by the view. */
export class ViewBoundary extends Component<{ children: ReactNode }, { problem?: string }> {
  override state: { problem?: string } = {};
  private timer?: ReturnType<typeof setTimeout>;

  static getDerivedStateFromError = (error: unknown) => ({ problem: errorMessage(error) });

  override componentDidCatch(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.setState({ problem: undefined }), RETRY_MILLISECONDS);
  }

  override componentWillUnmount(): void {
    clearTimeout(this.timer);
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return this.props.children;
    return (
      <Alert>
        This view cannot be shown ({problem}). Trying again. The sound and the other views go on.
      </Alert>
    );
  }
}
