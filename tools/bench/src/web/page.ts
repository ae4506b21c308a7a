import { killSpawnedProcesses, launchChromium } from '@taxelkit/testing';
import { ratioRow, type Row } from '../report.js';
import { startWebStack } from './fan-out.js';

/** Runs in the page. Over five seconds it counts the display's frames, and how often the taxel map is redrawn. */
const COUNT_FRAMES = `new Promise((resolve) => {
  const counts = { frames: 0, draws: 0 };
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    if (this.canvas.className === 'skin-map') counts.draws += 1;
    clearRect.apply(this, area);
  };
  const count = () => { counts.frames += 1; requestAnimationFrame(count); };
  requestAnimationFrame(count);
  setTimeout(() => resolve({ framesHz: counts.frames / 5, drawsHz: counts.draws / 5 }), 5000);
})`;

export async function benchPage(): Promise<Row[]> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const { framesHz: displayHz } = await page.evaluate<{ framesHz: number }>(COUNT_FRAMES);
    const server = await startWebStack('XR23AHLCPP', 'xela_server2_ah_node');
    await page.goto((await server.waitFor(/http:\S+/))[0]);
    await page.getByText(/^Live, /).waitFor();
    const { drawsHz } = await page.evaluate<{ drawsHz: number }>(COUNT_FRAMES);
    const detail = `${drawsHz.toFixed(1)} Hz / ${displayHz.toFixed(1)} Hz`;
    return [
      ratioRow("Redraws of 368 taxels / an empty page's frames", drawsHz / displayHz, detail, {
        atLeast: 0.95,
      }),
    ];
  } finally {
    await browser.close();
    await killSpawnedProcesses();
  }
}
