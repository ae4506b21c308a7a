import { allegroTaxels, guessModel, type HandSide } from '../geometry/index.js';
import type { ModelChooser } from './csv-scanner.js';

export interface CsvModelOptions {
  /** The model in an xela_log CSV, which does not name it. By default it is guessed from the taxel count. */
  csvModel?: string;
  /** The model for a taxel count that no known model has. By default such a file is refused. */
  fallbackCsvModel?: string;
  /** The hand to guess for 368 taxels. Default left. */
  handSide?: HandSide;
  onModelGuessed?: (model: string, taxelCount: number) => void;
}

export function createModelChooser(options: CsvModelOptions): ModelChooser {
  const { csvModel, fallbackCsvModel, handSide, onModelGuessed } = options;
  const handTaxelCount = allegroTaxels('left').length;
  const handModel = handSide === 'right' ? 'XR23AHRCPP' : 'XR23AHLCPP';

  return (taxelCount, allTaxelCounts) => {
    if (allTaxelCounts.filter((count) => count === handTaxelCount).length > 1) {
      throw new Error(
        'the file holds two hands, and does not say which is the left; save each in its own file',
      );
    }
    if (csvModel) {
      if (allTaxelCounts.every((count) => count === taxelCount)) return csvModel;
      throw new Error(
        `the pads have ${allTaxelCounts.join(' and ')} taxels, so they cannot all be a ${csvModel}`,
      );
    }
    const knownModel = taxelCount === handTaxelCount ? handModel : guessModel(taxelCount);
    const model = knownModel ?? fallbackCsvModel;
    if (model === undefined) {
      throw new Error(`no known model has ${taxelCount} taxels; name it with the parameter csv_model`);
    }
    onModelGuessed?.(model, taxelCount);
    return model;
  };
}
