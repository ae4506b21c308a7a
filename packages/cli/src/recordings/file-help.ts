export const FILE_HELP = 'an MCAP or sqlite3 file, or the folder of a bag';
