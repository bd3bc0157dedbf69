import { expose } from "comlink";
import { passFaultsOn } from "./failures";
import { createService } from "./service";

passFaultsOn();
expose(createService());
