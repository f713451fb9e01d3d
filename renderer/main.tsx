import "./jitless";
import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import { setNonce } from "get-nonce";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app";
import { styleNonce } from "./styles/nonce";

setNonce(styleNonce());
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
