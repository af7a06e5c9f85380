import { useShallow } from 'zustand/shallow';
import { storeOf, useFeature, useScene, useStore, type Core } from '../../core';
import type { Bounds } from '../../geometry/polygon';
import { defaultBox } from '../../scene/zones/pictureBox';

/** The proportions of the scene's picture, which are known once it has been shown. */
export function createShownPicture({ scene }: Core) {
  const store = storeOf<{ url?: string; aspect?: number }>({});

  function aspect(): number | undefined {
    const shown = store.getState();
    return shown.url === scene.current().background ? shown.aspect : undefined;
  }

  function box(): Bounds | undefined {
    const [{ background, backgroundBox }, known] = [scene.current(), aspect()];
    if (background) return backgroundBox ?? (known ? defaultBox(known) : undefined);
  }

  return { ...store, aspect, box };
}

export function usePictureBox(): Bounds | undefined {
  const picture = useFeature(createShownPicture);
  useStore(picture);
  return useScene(useShallow(() => picture.box()));
}

const percent = (share: number) => `${100 * share}%`;

export function TablePicture() {
  const picture = useFeature(createShownPicture);
  const url = useScene(({ scene }) => scene.background);
  const box = usePictureBox();
  if (!url) return null;
  const place = box && {
    left: percent(box.left),
    bottom: percent(box.bottom),
    width: percent(box.width),
    height: percent(box.height),
  };
  return (
    <div className="table-picture">
      <img
        src={url}
        alt=""
        draggable={false}
        style={place ?? { visibility: 'hidden' }}
        onLoad={({ currentTarget: { naturalWidth, naturalHeight } }) =>
          picture.setState({ url, aspect: naturalWidth / naturalHeight })
        }
      />
    </div>
  );
}
