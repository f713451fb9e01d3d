import { TriangleAlert } from "lucide-react";
import { Component, type ReactNode } from "react";
import { reasonOf } from "../../core/problem";
import { Button } from "../controls/button";
import { Empty } from "../controls/layout";

/** Keeps a fault in one screen from blanking the window. */
export class Guard extends Component<{ children: ReactNode }, { reason?: string }> {
  override state: { reason?: string } = {};

  static getDerivedStateFromError(error: unknown): { reason: string } {
    return { reason: reasonOf(error) };
  }

  override render(): ReactNode {
    if (this.state.reason === undefined) return this.props.children;
    return (
      <Empty
        icon={TriangleAlert}
        text={`This could not be shown (${this.state.reason}). Your work is saved and your bots are still running.`}
      >
        <Button onClick={() => this.setState({ reason: undefined })}>Try again</Button>
      </Empty>
    );
  }
}
