import type { XelaModule } from '../frames/frame.js';
import { twoDigits } from '../geometry/allegro-hand.js';
import type { FrameIdConfig, ModelFrameIds } from './frame-id-config.js';
import { usableTaxelCount, type FrameMapper, type MappedModule, type ModuleLayout } from './mapped-module.js';

function createLayout(
  prefix: string,
  { naming }: ModelFrameIds,
  source: XelaModule,
  taxelCount: number,
): ModuleLayout {
  const taxelIndices = Array.from({ length: taxelCount }, (_, index) => index);
  const baseNames =
    'names' in naming
      ? naming.names.slice(0, taxelCount)
      : taxelIndices.map((index) => `${naming.generatedModel}_${twoDigits(index + 1)}_joint`);
  const position = twoDigits(source.sensorPos);
  const start = prefix === '' ? `${position}_` : `${prefix}_${position}_`;
  return {
    model: source.model,
    sensorPos: source.sensorPos,
    frameIds: baseNames.map((name) => start + name),
    taxelIndices,
  };
}

/** Publishes each module as it comes, with the frame ids that the config gives its model. */
export function createGripperMapper({ framePrefix, models }: FrameIdConfig): FrameMapper {
  // Reversed, so that the first spelling in the config wins.
  const modelsInLowerCase = new Map(
    [...models].reverse().map(([name, entry]) => [name.toLowerCase(), entry]),
  );
  /** The latest for each sensor's number, which is one byte. */
  const layouts = new Map<number, ModuleLayout>();

  return (frame, report) => {
    const mapped: MappedModule[] = [];
    for (const source of frame.modules) {
      const { model, sensorPos } = source;
      // The exact spelling first: older configs list a model once for each letter case.
      const entry = models.get(model) ?? modelsInLowerCase.get(model.toLowerCase());
      if (entry === undefined) {
        report({
          kind: 'unknown_model',
          model,
          detail: `Sensor ${sensorPos} is skipped: add its model "${model}" to frame_ids_yaml`,
        });
        continue;
      }
      const nameCount = 'names' in entry.naming ? entry.naming.names.length : undefined;
      const expected =
        source.declaredTaxelCount ?? entry.taxelCount ?? nameCount ?? Math.floor(source.counts.length / 3);
      const taxelCount = usableTaxelCount(source, expected, nameCount ?? expected, report);
      if (taxelCount === 0) continue;

      let layout = layouts.get(sensorPos);
      if (layout?.model !== model || layout.taxelIndices.length !== taxelCount) {
        layout = createLayout(framePrefix, entry, source, taxelCount);
        layouts.set(sensorPos, layout);
      }
      mapped.push({ layout, source });
    }
    return mapped;
  };
}
