"""Written by `npm run learn:landscape-rules`. Do not edit."""

LEARNT_RULES = {
    "reading": "fsr",
    "threshold": 0,
    "atMost": {
        "reading": "generationsLeft",
        "threshold": 2.585,
        "atMost": "neFR",
        "above": {
            "reading": "progress",
            "threshold": 0.352,
            "atMost": "AP",
            "above": "eFR"
        }
    },
    "above": {
        "reading": "generationsLeft",
        "threshold": 8.653,
        "atMost": "BO",
        "above": "AP"
    }
}
