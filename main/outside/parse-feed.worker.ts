import { serveJob } from "../workers/job";
import { parseFeed } from "./parse-feed";

void serveJob(parseFeed);
