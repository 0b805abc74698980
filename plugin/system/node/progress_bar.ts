// The bar of posix/progress_bar.cpp: on a terminal only, and only for a command that takes a while.
import tty from "node:tty";

const CLEAR_LINE = "\r\x1b[K";
const MILLISECONDS_BEFORE = 800;
const MILLISECONDS_BETWEEN = 200;

export class ProgressBar {
    stage = "Working";
    percent = 0;
    private timer?: NodeJS.Timeout;
    private isDrawn = false;

    constructor(isWanted: boolean) {
        if (isWanted && tty.isatty(2)) this.timer = setTimeout(() => this.draw(), MILLISECONDS_BEFORE);
    }

    end(): void {
        clearTimeout(this.timer);
        if (this.isDrawn) process.stderr.write(CLEAR_LINE);
        this.isDrawn = false;
    }

    private draw(): void {
        const bar = "#".repeat(this.percent / 4).padEnd(25);
        const words = `${this.stage.slice(0, 36)}, ${Math.floor(process.uptime())} s`;
        process.stderr.write(`${CLEAR_LINE}[${bar}] ${String(this.percent).padStart(3)} %  ${words}`);
        this.isDrawn = true;
        this.timer = setTimeout(() => this.draw(), MILLISECONDS_BETWEEN);
    }
}
