import "./ui/base.css";
import "./ui/controls.css";
import "./ui/layout.css";
import { render } from "preact";
import { followServer } from "./core/session";
import { App } from "./shell/App";

followServer();
render(<App />, document.body);
