import type { ExampleSet } from "../../core/examples/classifier";
import { train } from "../../core/examples/train";
import { serveJob } from "../workers/job";

void serveJob((sets: ExampleSet[]) => train(sets));
