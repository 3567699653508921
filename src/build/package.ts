import { writeStoreZips } from './write-store-zips';

for (const path of writeStoreZips('dist/store')) console.log(path);
