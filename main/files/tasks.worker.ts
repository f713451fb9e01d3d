import { serveJob } from "../workers/job";
import { TASKS, type TaskName } from "./tasks";

void serveJob(({ name, input }: { name: TaskName; input: never }) => TASKS[name](input));
