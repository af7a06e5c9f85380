// What a CSV file does not say about itself, and what the reader tells the user about its guesses.

export const CSV_CHOICES = {
  separator: { '\t': 'Tabs', ';': 'Semicolons', '|': 'Bars', ',': 'Commas', none: 'One column' },
  decimal: { '.': 'Decimal point', ',': 'Decimal comma' },
  header: { names: 'Column names', data: 'Data' },
  encoding: {
    'windows-1252': 'Western (Windows)',
    macintosh: 'Western (Mac)',
    'windows-1250': 'Central European',
    'windows-1251': 'Cyrillic',
    shift_jis: 'Japanese',
    gbk: 'Chinese',
  },
};

export type CsvOptions = { [Key in keyof typeof CSV_CHOICES]?: keyof (typeof CSV_CHOICES)[Key] };

/** A file that can be read in more than one way: why, and which way was taken. */
export interface Doubt {
  option: keyof CsvOptions;
  chosen: string;
  why: string;
}

export interface Remarks {
  doubts: Doubt[];
  /** What was left out or is odd, with nothing to choose. */
  notes: string[];
}
