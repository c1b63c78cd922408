complete -c scover-filter -l patterns -d 'Find at most N patterns that explain most of the input' -r
complete -c scover-filter -s o -l columns -d 'The columns to print, such as id,cover,length' -r
complete -c scover-filter -l keep-fields -d 'Append these fields of the input to each row, or "all"' -r
complete -c scover-filter -l format -d 'tsv (default), csv, excel or jsonl; svg for --patterns' -r -f -a "tsv\t'TABs between fields; backslash, TAB, LF and CR are escaped'
csv\t'Commas between fields, with RFC 4180 quoting'
excel\t'CSV for a spreadsheet: with a header, and text kept as text'
jsonl\t'One JSON object per line'
svg\t'A picture of the patterns; only with --patterns'"
complete -c scover-filter -s c -l candidate -d 'Test WORD on every word; repeatable; implies --coverage' -r
complete -c scover-filter -l candidates -d 'Read candidates from FILE, one per line; implies --coverage' -r -F
complete -c scover-filter -l max-gap -d 'Allow at most G other letters between two of an occurrence' -r
complete -c scover-filter -l min-fraction -d 'Let a cover reach only this share of the positions' -r
complete -c scover-filter -l effort -d 'Steps of search per record, or "unlimited" [default: 1G]' -r
complete -c scover-filter -l limit -d 'With --all or --covers, the most rows per word, or "unlimited" [default: 1000]' -r
complete -c scover-filter -s l -l letters -d 'A letter: bytes (default), chars, codepoints, ints, tokens, list, lines' -r -f -a "bytes\t'A byte'
chars\t'A grapheme cluster; composed and decomposed spellings are the same'
codepoints\t'A Unicode scalar value, as it is written; so a vowel sign is a letter of its own'
ints\t'An integer in the range of i64 or u64, between spaces or in a printed array'
tokens\t'Any whitespace-separated string'
list\t'An item of a comma-separated list, which may have brackets and quotes as in JSON or Python'
lines\t'A line; each file is one word, which is written as a list'"
complete -c scover-filter -l separator -d 'What separates the items of a list; implies -l list [default: a comma]' -r
complete -c scover-filter -l input -d 'lines, csv, tsv, jsonl, fasta, fastq, spmf or xes' -r -f -a "lines\t'Each line is a word'
tsv\t'A table with TABs (.tsv, .tab)'
csv\t'A table with commas or semicolons (.csv)'
jsonl\t'A JSON object on each line, whose keys are its fields (.jsonl, .ndjson)'
fasta\t'Sequences under > headers (.fa, .fasta, .fna, .faa, .fas)'
fastq\t'Reads with qualities (.fq, .fastq)'
spmf\t'Integer sequences with -1 and -2 as separators (.spmf)'
xes\t'An event log in XML, with a record for each trace (.xes)'"
complete -c scover-filter -l encoding -d 'The encoding of files without a byte-order mark, such as latin1' -r
complete -c scover-filter -l max-record -d 'Refuse a record that needs more than this to hold [default: 1G]' -r
complete -c scover-filter -s j -l threads -d 'How many threads work on records; rows keep their order [default: all cores]' -r
complete -c scover-filter -l word-field -d 'A table\'s field for the word, or those of its steps, as in 2-17' -r
complete -c scover-filter -l candidate-field -d 'A table\'s field for the candidate [default: candidate, else 2]' -r
complete -c scover-filter -l id-field -d 'A table\'s field for the id column' -r
complete -c scover-filter -s d -l delimiter -d 'A table\'s field separator [default: TAB for tsv; detected for csv]' -r
complete -c scover-filter -l case-field -d 'The fields whose values make rows one case, or "none"' -r
complete -c scover-filter -l event-field -d 'The fields or XES keys of the event, joined with +' -r
complete -c scover-filter -l time-field -d 'The fields that order a case\'s events, or "none"' -r
complete -c scover-filter -l time-format -d 'A strptime format for the times, such as "%d/%m/%y %H:%M"' -r
complete -c scover-filter -l where -d 'Keep only the events whose field has this value; repeatable' -r
complete -c scover-filter -l where-case -d 'Keep only the cases that have this value somewhere; repeatable' -r
complete -c scover-filter -l enumerate -d 'Read nothing; list the s-primitive words on at most K letters' -r
complete -c scover-filter -l min-length -d 'List only words of at least N letters' -r
complete -c scover-filter -l max-length -d 'List only words, or with --covers covers, of at most N letters' -r
complete -c scover-filter -l prefix -d 'List only words that start with WORD; with --hunt, start from WORD' -r
complete -c scover-filter -l seed -d 'The hunt\'s random seed [default: 0]' -r
complete -c scover-filter -l color -d 'When to colour --explain; auto honours NO_COLOR, CLICOLOR and CLICOLOR_FORCE' -r -f -a "auto\t''
always\t''
never\t''"
complete -c scover-filter -l generate -d 'Print the man page, or a script that completes the flags in a shell' -r -f -a "man\t''
complete-bash\t''
complete-zsh\t''
complete-fish\t''"
complete -c scover-filter -l shortest -d 'Find a shortest s-cover (the default)'
complete -c scover-filter -l coverage -d 'Measure how much of each word a candidate covers'
complete -c scover-filter -l primitive -d 'Say whether each word has no shorter s-cover'
complete -c scover-filter -l reduce -d 'Find an s-cover that is itself s-primitive, in one pass'
complete -c scover-filter -l covers -d 'Print a row for every s-cover, shortest first'
complete -c scover-filter -l per-letter -d 'Print a row for each letter, or each event of a log'
complete -c scover-filter -s H -l header -d 'Print the column names first'
complete -c scover-filter -l select -d 'Print only the records that are covered or s-primitive'
complete -c scover-filter -s v -l invert-match -d 'With --select, print the records whose verdict is false'
complete -c scover-filter -l explain -d 'Draw the occurrences over each word'
complete -c scover-filter -l best -d 'Print one row per word, for the candidate that covers the most'
complete -c scover-filter -l all -d 'Print a row for every shortest s-cover'
complete -c scover-filter -s i -l ignore-case -d 'Fold case: ASCII for bytes, Unicode for other letters'
complete -c scover-filter -s s -l case-sensitive -d 'Keep the case of letters in FASTA and FASTQ, which are otherwise read as capitals'
complete -c scover-filter -s z -l zero-terminated -d 'End records and rows with NUL instead of a newline'
complete -c scover-filter -l keep-empty -d 'Read a blank line as the empty word'
complete -c scover-filter -l binary -d 'Read raw bytes: no decompression, no decoding and no skipping of blank lines'
complete -c scover-filter -l strict -d 'Stop at the first bad record'
complete -c scover-filter -s q -l quiet -d 'Silence notes and progress, but not errors'
complete -c scover-filter -l input-header -d 'A table\'s first row is a header'
complete -c scover-filter -l no-input-header -d 'A table has no header'
complete -c scover-filter -l grouped -d 'The rows of each case are adjacent; read them in constant memory'
complete -c scover-filter -l tally -d 'Count the words by length, in place of the list'
complete -c scover-filter -l hunt -d 'Look for long words until the effort is spent, and print each new longest'
complete -c scover-filter -l csv -d 'Short for --format csv'
complete -c scover-filter -s h -l help -d 'Print this help; -h prints a short one'
complete -c scover-filter -s V -l version -d 'Print the version'
